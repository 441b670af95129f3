const VERBS =
  'spawn set get toggle reset give remove show hide load save move heal damage freeze list clear play stop dump'.split(
    ' ',
  );
const THINGS =
  'Player Enemy Camera Light Sound Level Item Door Quest Weather Shadow Physics Particle Inventory Boss Vehicle Terrain Dialog Network Shader Trigger Path Score Timer Zone'.split(
    ' ',
  );
const TRAITS =
  'Health Speed Count Position Scale Color Volume Rate Range Mode Layer State Radius Depth Target Owner Budget Limit Seed Group'.split(
    ' ',
  );

/** Distinct names like a game's: `spawnEnemyCount`. The order is shuffled, the same way each time. */
export function names(count) {
  return Array.from({ length: count }, (_, index) => {
    const n = (index * 7919) % 10_000;
    return (
      VERBS[n % 20] +
      THINGS[Math.floor(n / 20) % 25] +
      TRAITS[Math.floor(n / 500)] +
      (Math.floor(index / 10_000) || '')
    );
  });
}
