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

/** The first seven letters of some names, as they grow while they are typed. None comes twice. */
export function beginnings(count) {
  const texts = names(count).flatMap((name) =>
    Array.from({ length: 7 }, (_, last) => name.slice(0, last + 1).toLowerCase()),
  );
  return [...new Set(texts)].slice(0, count);
}

/** Up to `count` distinct queries that some name matches: beginnings, inner parts and scattered letters. */
export function queries(letters, count) {
  const texts = names(2000).map((name, i) => {
    const rest = [...name.toLowerCase().slice(i % 3 === 1 ? i % 11 : 0)];
    return rest
      .filter((_, at) => i % 3 !== 2 || at % 2 === 0)
      .slice(0, letters)
      .join('');
  });
  return [...new Set(texts.filter((text) => text.length === letters))].slice(0, count);
}
