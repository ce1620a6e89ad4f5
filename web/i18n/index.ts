export { catalogue } from "./catalogue.ts";
export { chooseLanguage, LANGUAGES, type Lang, textIn } from "./language.ts";
export { formatCeiling, formatCount, formatNumber, formatSeconds, powerOfTen, texNumber } from "./numbers.ts";
export { say } from "./wording.ts";
