import type { Player } from './player.js';

/** What each item does to the player who gets it. */
export const ITEMS = {
  coin: (player: Player) => (player.coins += 1),
  potion: (player: Player) => (player.health = Math.min(100, player.health + 25)),
  sword: (player: Player) => (player.weapon.damage = Math.min(50, player.weapon.damage + 2)),
  shield: (player: Player) => (player.shieldSeconds += 5),
};

export type ItemName = keyof typeof ITEMS;
