/** Where the built-ins live, and which of them lists a directory. The engine is told both. */
export const conventions = {
  everywhere: 'console',
  listing: (path: string) => `/console/ls ${path}`,
};
