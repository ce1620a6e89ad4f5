// The site's addresses: #example=NAME, #new, #draft=ID, and shared links.
import { failure, message } from "../../wasm/errors.ts";
import type { Problem } from "../../wasm/types.ts";
import { opening } from "../gallery/index.ts";
import { exampleNamed } from "../lab/source.ts";
import { readLink, type Shared } from "../share/link.ts";
import type { Drafts } from "./drafts.ts";

export interface Place extends Shared {
  example?: string;
  draft?: string;
}

/** The least that shows every picture, with nothing in it to get in the way of another problem. */
const FRESH: Problem = { minimize: "(x - 2)^2 + 3|y + 1|", iterations: 100 };

export const FRESH_ADDRESS = "#new";
export const exampleAddress = (name: string) => `#example=${name}`;
export const draftAddress = (id: string) => `#draft=${id}`;

export async function placeAt(hash: string, drafts: Drafts): Promise<Place> {
  if (hash === FRESH_ADDRESS) return { problem: FRESH };
  const shared = await readLink(hash);
  if (shared) return shared;
  const { example, draft, show, lang, theme } = Object.fromEntries(new URLSearchParams(hash.slice(1)));
  if (!draft) return { problem: example ? exampleNamed(example) : opening, example, show, lang, theme };
  const problem = drafts.open(draft);
  if (problem) return { problem, draft };
  throw failure(
    message("draft-missing", "This browser has no such draft. To pass a problem on, use the Link button."),
  );
}
