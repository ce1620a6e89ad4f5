/** The outermost Minorant element around this one. */
function outermost(element: Element): Element {
  const around = (element.getRootNode() as Partial<ShadowRoot>).host ?? element.parentElement;
  return around?.localName.startsWith("minorant-") ? outermost(around) : element;
}

/** Takes the files dropped anywhere on the lab, and leaves the rest of the page alone. */
export function takeDrops(part: Element, take: (files: File[]) => void, signal: AbortSignal): void {
  const handle = (event: Event) => {
    const { dataTransfer } = event as DragEvent;
    if (event.defaultPrevented || !dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    if (event.type === "drop") take([...dataTransfer.files]);
  };
  for (const type of ["dragover", "drop"]) outermost(part).addEventListener(type, handle, { signal });
}
