const CLOSEST = 12;

/** How far a picture is enlarged and moved. Points are in pixels from the middle of the stage. */
export class Zoom {
  scale = $state(1);
  x = $state(0);
  y = $state(0);

  /** `overflow` gives how far the picture at a scale reaches past each side of the stage. */
  constructor(private readonly overflow: (scale: number) => [number, number]) {}

  /** The point under the pointer stays under it. */
  by(factor: number, [x, y] = [0, 0]): void {
    const scale = Math.min(CLOSEST, Math.max(1, this.scale * factor));
    const grown = scale / this.scale;
    this.scale = scale;
    this.move((this.x - x) * (grown - 1), (this.y - y) * (grown - 1));
  }

  move(right: number, down: number): void {
    const [wide, tall] = this.overflow(this.scale);
    this.x = Math.max(-wide, Math.min(wide, this.x + right));
    this.y = Math.max(-tall, Math.min(tall, this.y + down));
  }

  reset(): void {
    [this.scale, this.x, this.y] = [1, 0, 0];
  }
}
