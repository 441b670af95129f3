import { type Int, variable } from 'tilde-console';

export class Weapon {
  /** Damage of one bolt */
  @variable({ min: 1, max: 50, persist: true }) damage: Int = 10;

  /** Time between shots */
  @variable({ type: 'duration', min: 20 }) reload = 220;

  /** Bolts in one shot */
  @variable() pattern: 'single' | 'triple' | 'ring' = 'single';

  /** The directions of one shot's bolts, as offsets from the aim. */
  spread(): number[] {
    if (this.pattern === 'ring') return Array.from({ length: 12 }, (_, i) => (i * Math.PI) / 6);
    return this.pattern === 'triple' ? [-0.2, 0, 0.2] : [0];
  }
}
