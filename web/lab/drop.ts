import type { ReactiveController, ReactiveControllerHost } from "lit";

/** The outermost Minorant element around this one. */
function outermost(element: Element): Element {
  const around = (element.getRootNode() as Partial<ShadowRoot>).host ?? element.parentElement;
  return around?.localName.startsWith("minorant-") ? outermost(around) : element;
}

/** Takes the files dropped anywhere on the lab, and leaves the rest of the page alone. */
export class FileDrop implements ReactiveController {
  #listening?: AbortController;

  constructor(
    private readonly host: ReactiveControllerHost & Element,
    private readonly take: (files: File[]) => void,
  ) {
    host.addController(this);
  }

  hostConnected(): void {
    this.#listening = new AbortController();
    for (const type of ["dragover", "drop"]) {
      outermost(this.host).addEventListener(type, this.#handle, { signal: this.#listening.signal });
    }
  }

  hostDisconnected(): void {
    this.#listening?.abort();
  }

  #handle = (event: Event): void => {
    const { dataTransfer } = event as DragEvent;
    if (event.defaultPrevented || !dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") this.take([...dataTransfer.files]);
  };
}
