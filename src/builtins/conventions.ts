/** Where the built-ins live, and which of them lists a directory. The engine is told both. */
export const conventions = {
  everywhere: 'console',
  // A line from before these existed keeps its meaning, so `*/speed 2` does not speed the game up.
  modest: /^(undo|preset|pause|resume|step|speed|seed|pick|screenshot|report)$/,
  shared:
    /^\/console\/((un)?(alias|bind|watch)|clear|preset|capture|history|exec|pause|resume|step|speed|seed|pick)$/,
  listing: (path: string) => `/console/ls ${path}`,
};
