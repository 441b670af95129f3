/** The files that have begun to run and not ended. One that threw stays here. */
export const unfinished = new Set<string>();

/** Whether what runs now is part of loading the page, and so would run again on a fresh load. */
export const isLoading = () =>
  unfinished.size > 0 || (typeof document !== 'undefined' && document.readyState !== 'complete');
