import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { describe, it } from 'node:test';
import * as library from 'tilde-console';
import { project } from '../support/projects.js';

const FILES = {
  'debug.ts': `import { mountConsole, Shell } from 'tilde-console';
    import 'tilde-console/element';
    export const debug = mountConsole({ shell: new Shell(), autoexec: 'SECRET script' });`,
  'main.ts': `import { annotate, arg, command, CommandError, defineAnnotation, group, output, toggle, variable } from 'tilde-console';
    import { debug } from './debug';
    const cheat = defineAnnotation((draft) => ({ ...draft, permission: 'SECRET permission' }));
    @group('SECRETgroup') class Player {
      @variable({ description: 'SECRET variable' }) hp = 1
      @toggle() accessor god = false;
      @output out;
      /** SECRET comment */
      @cheat @command({ args: [arg.int('SECRETarg')] }) heal(n: number) { this.out.message('healed'); return (this.hp += n); }
    }
    const plain = annotate({ log: undefined, go() { this.log.warn('went'); return 'went'; } }, { log: output, go: command({ description: 'SECRET annotate' }) });
    const { shell } = debug;
    debug.shell.command('a', { description: 'SECRET method', run() {} });
    shell.command('b', { description: 'SECRET destructured', run() {} }).dispose();
    const other = { command: (text) => text };

    export async function play() {
      const player = new Player();
      debug.register(player).dispose();
      debug.addEventListener('tilde-toggle', () => {});
      debug.hotkey = 'F1';
      const { ok } = await debug.run('x');
      return [player.heal(2), player.god, plain.go(), other.command('kept'), ok, debug.open, [...shell.log], new CommandError('m').message, typeof (await debug)];
    }`,
};

describe('strip', () => {
  for (const vite of [8, 7]) {
    it(`leaves the game working and nothing of the console, under Vite ${vite}`, async () => {
      const { file, exports } = await project(FILES, { vite }).buildModule({ strip: true });
      assert.deepEqual(await exports.play(), [3, false, 'went', 'kept', false, false, [], 'm', 'function']);
      assert.doesNotMatch(readFileSync(file, 'utf8'), /SECRET|lit-html|customElements|signatures/);
    });
  }

  it('has a stand-in for every export, and all of them come to under 1 kB', async () => {
    const files = {
      'index.html': '<script type="module" src="/main.ts"></script>',
      'main.ts': `import * as all from 'tilde-console'; globalThis.exported = all;`,
    };
    const { output } = await project(files).build({ strip: true }, { modulePreload: false, write: false });
    const { code } = output.find(({ type }) => type === 'chunk');
    await import(`data:text/javascript,${encodeURIComponent(code)}`);
    assert.deepEqual(Object.keys(globalThis.exported).sort(), Object.keys(library).sort());
    assert.ok(code.length < 1000, `${code.length} bytes`);
  });
});
