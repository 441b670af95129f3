// Installs a folder's packages unless they already match its lock file, so that a fresh clone needs no first step.
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

for (const folder of process.argv.slice(2)) {
  const stamp = join(folder, 'node_modules', '.installed-from');
  const lock = createHash('sha256')
    .update(readFileSync(join(folder, 'package-lock.json')))
    .digest('hex');
  if (existsSync(stamp) && readFileSync(stamp, 'utf8') === lock) continue;

  console.log(`Installing the packages of ${join(folder, 'package.json')} …`);
  // No package here needs its install script, and our own `prepare` would build too early.
  const command = 'npm ci --ignore-scripts --include=dev --no-audit --no-fund';
  const { status } = spawnSync(command, { cwd: folder, stdio: 'inherit', shell: true });
  if (status !== 0) process.exit(status ?? 1);
  writeFileSync(stamp, lock);
}
