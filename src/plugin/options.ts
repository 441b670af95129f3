export interface BuildOptions {
  /** Leave the console out of the build. Vite's dev server keeps it. Default: `false`. */
  strip?: boolean;
}
