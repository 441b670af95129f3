import { createRequire } from 'node:module';

export interface LoaderList {
  loaderIndex: number;
  loaders: readonly { path: string; options?: unknown }[];
}

/**
 * ts-loader checks types when the build ends, in the last text that it was given for each file. Giving it the
 * file as written once more makes it report the user's errors at the user's lines, and none in generated code.
 */
export async function checkAsWritten(context: LoaderList, written: string): Promise<void> {
  const found = context.loaders.find(({ path }) => /[\\/]ts-loader[\\/]/.test(path));
  const options = (typeof found?.options === 'object' && found.options) || {};
  if (!found || ('transpileOnly' in options && options.transpileOnly)) return;
  const loader = createRequire(import.meta.url)(found.path) as (this: unknown, source: string) => void;
  const ours = context.loaderIndex;
  await new Promise((done) => {
    // A loader finds its options by this index, and ts-loader keeps one program for each set of options.
    context.loaderIndex = context.loaders.indexOf(found);
    try {
      loader.call(Object.create(context, { async: { value: () => done } }), written);
    } finally {
      context.loaderIndex = ours;
    }
  });
}
