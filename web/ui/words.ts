import { catalogue } from "../i18n/index.ts";

export const words = catalogue({
  infeasibleIterate: ["Infeasible iterate", "Недопустимая точка"],
  numbers: ["Show the numbers", "Показать числа"],
  save: ["Save", "Сохранить"],
  saveAs: ["Save as {format}", "Сохранить в {format}"],
  saveFailed: ["This browser could not make the picture.", "Браузеру не удалось создать рисунок."],
  someRows: [
    "{shown} of {total} {total|row|rows}. The CSV file has them all.",
    "Показано строк: {shown} из {total}. В файле CSV есть все.",
  ],
  close: ["Close", "Закрыть"],
  toggleRun: ["Show or hide this run", "Показать или скрыть этот запуск"],
});
