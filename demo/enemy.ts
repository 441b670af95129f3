import type Phaser from 'phaser';
import { command, toggle, variable } from 'tilde-console';
import { debug } from './debug.js';

export const KINDS = {
  goblin: { health: 20, speed: 60, armor: 0 },
  orc: { health: 60, speed: 35, armor: 0.25 },
  // Wrong on purpose: the hint on the page and `exec bug-hunt` go looking for it.
  ghost: { health: 30, speed: 25, armor: 1.5 },
};

export type EnemyKind = keyof typeof KINDS;

export class Enemy {
  /** Hit points */
  @variable({ min: 0 }) health: number;

  /** The share of damage that it shrugs off */
  @variable({ min: 0, max: 2 }) armor: number;

  /** Stand still */
  @toggle() frozen = false;

  readonly sprite: Phaser.GameObjects.Image;
  readonly life = new AbortController();
  secondsToBite = 0;

  constructor(
    scene: Phaser.Scene,
    readonly kind: EnemyKind,
    readonly name: string,
    x: number,
    y: number,
  ) {
    ({ health: this.health, armor: this.armor } = KINDS[kind]);
    // Picking finds the sprite, and `$/enemy` leads from there to here.
    this.sprite = Object.assign(scene.add.image(x, y, kind).setDepth(1), { name, enemy: this });
    // Its commands leave the console with it.
    debug.register(this, { path: `enemies/${name}`, signal: this.life.signal });
  }

  /** Deal damage, less its armor */
  @command()
  hit(damage = 10) {
    const dealt = damage * (1 - this.armor);
    if (dealt < 0) console.warn('%s took %d damage', this.name, dealt, this);
    this.health -= dealt;
    this.sprite.setScale(Math.min(3, Math.max(1, this.health / KINDS[this.kind].health)));
    if (this.health <= 0) this.kill();
  }

  /** Remove it from the game */
  @command()
  kill() {
    this.life.abort();
  }

  /** Look inside */
  @command()
  inspect() {
    return this;
  }

  /** Returns whether it bit. */
  chase(target: Phaser.GameObjects.Image, seconds: number): boolean {
    const { sprite } = this;
    const [dx, dy] = [target.x - sprite.x, target.y - sprite.y];
    const distance = Math.hypot(dx, dy);
    this.secondsToBite -= seconds;
    if (this.frozen) return false;
    if (distance > 38) {
      const step = (KINDS[this.kind].speed * seconds) / distance;
      sprite
        .setPosition(sprite.x + dx * step, sprite.y + dy * step)
        .setRotation(Math.sin(distance / 9) * 0.12);
      return false;
    }
    if (this.secondsToBite > 0) return false;
    this.secondsToBite = 1.5;
    return true;
  }
}
