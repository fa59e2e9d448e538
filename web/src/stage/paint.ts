// Colours as the browser paints them, whatever their notation.

const pixel = new OffscreenCanvas(1, 1).getContext("2d", { willReadFrequently: true });
const painted = new Map<string, number[]>();

/** The sRGB bytes of these CSS colours, each laid over the one before. */
export function rgba(...layers: string[]): number[] {
  const key = layers.join(";");
  if (pixel && !painted.has(key)) {
    pixel.clearRect(0, 0, 1, 1);
    for (const color of layers) {
      pixel.fillStyle = color;
      pixel.fillRect(0, 0, 1, 1);
    }
    painted.set(key, [...pixel.getImageData(0, 0, 1, 1).data]);
  }
  return painted.get(key) ?? [];
}

export function isNear(a: number[], b: number[], steps: number): boolean {
  return a.every((channel, index) => Math.abs(channel - (b[index] ?? 0)) <= steps);
}
