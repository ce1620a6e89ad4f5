// A figure of the page as a file, in the page's own colours and font.
import { type Captioned, type Look, svgText } from "./svg.ts";

const PNG_SCALE = 3;

/** A host page may give a colour in any form that CSS has, so the browser is asked what each comes to. */
function lookAround(plot: SVGElement): Look {
  const font = getComputedStyle(plot).fontFamily;
  const context = document.createElement("canvas").getContext("2d") as CanvasRenderingContext2D;
  return {
    font,
    color(color) {
      plot.style.stroke = color;
      const value = getComputedStyle(plot).stroke;
      plot.style.stroke = "";
      return value;
    },
    textWidth(words, size, isBold) {
      context.font = `${isBold ? 600 : 400} ${size}px ${font}`;
      return context.measureText(words).width;
    },
  };
}

export function svgFile(figure: Captioned, plot: SVGElement): Blob {
  return new Blob([svgText(figure, lookAround(plot))], { type: "image/svg+xml" });
}

/** Rejects where the page's policy forbids `data:` images. */
export async function pngFile(figure: Captioned, plot: SVGElement): Promise<Blob> {
  const image = new Image();
  image.src = `data:image/svg+xml,${encodeURIComponent(svgText(figure, lookAround(plot)))}`;
  await image.decode();
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height);
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.convertToBlob();
}
