import { parseSync } from 'oxc-parser';
import type { Plugin } from 'vite';
import { clientFile } from '../client-file.js';
import { HOT_CLIENT } from '../hot.js';
import { Lookup } from '../read/lookup.js';
import { isOurs } from '../read/module.js';
import { Project, SCRIPT } from '../read/project.js';
import { SourceError } from '../signature-table.js';
import { transform } from '../transform.js';

export interface TildeOptions {
  /** Leave the console out of `vite build`. The dev server keeps it. */
  strip?: boolean;
}

const IMPORTS_US = /from\s*['"]tilde-console(\/core)?['"]/;

/**
 * Reads commands from method signatures and doc comments, and compiles the console's decorators.
 *
 *     export default defineConfig({ plugins: [tilde()] });
 */
export default function tilde({ strip = false }: TildeOptions = {}): Plugin {
  const project = new Project(parseSync);
  let serving = false;
  /** For each file that types were read from, the files whose commands depend on it. */
  const dependents = new Map<string, Set<string>>();

  return {
    name: 'tilde-console',
    enforce: 'pre',

    configResolved(config) {
      serving = config.command === 'serve';
    },

    resolveId: {
      filter: { id: /tilde-console/ },
      handler(id) {
        if (id === HOT_CLIENT) return clientFile('hot');
        return strip && !serving && isOurs(id)
          ? { id: clientFile('inert'), moduleSideEffects: false }
          : undefined;
      },
    },

    transform: {
      filter: { code: 'tilde-console' },
      async handler(code, id, options) {
        const [file = '', query = ''] = id.split('?');
        if (!SCRIPT.test(file) || /\b(raw|url)\b/.test(query) || !IMPORTS_US.test(code)) return undefined;
        const module = project.module(file, code);
        // Vite reports syntax errors better than we could.
        if (module.error) return undefined;

        const lookup = new Lookup(project, (specifier, importer) => this.resolve(specifier, importer));
        const hot =
          serving &&
          !options?.ssr &&
          !file.includes('/node_modules/') &&
          this.environment.config.server.hmr !== false;
        try {
          const source = await transform(module, lookup, strip && !serving ? 'strip' : hot ? 'hot' : 'build');
          return (
            source && { code: source.toString(), map: source.generateMap({ hires: 'boundary' }).toString() }
          );
        } catch (error) {
          if (!(error instanceof SourceError)) throw error;
          const line = code.slice(0, error.position).split('\n').length;
          return this.error(`${file}:${line}: ${error.message}`, error.position);
        } finally {
          for (const other of lookup.files) {
            if (other === file) continue;
            dependents.set(other, (dependents.get(other) ?? new Set<string>()).add(file));
            if (!serving) this.addWatchFile(other);
          }
        }
      },
    },

    watchChange(file) {
      project.forget(file);
    },

    // A file imported only for its types is not in the module graph, so Vite would not know who cares.
    hotUpdate({ file, modules }) {
      const { moduleGraph } = this.environment;
      const affected = [...(dependents.get(file) ?? [])].flatMap((other) => [
        ...(moduleGraph.getModulesByFile(other) ?? []),
      ]);
      for (const module of affected) moduleGraph.invalidateModule(module);
      return affected.length ? [...new Set([...modules, ...affected])] : undefined;
    },
  };
}
