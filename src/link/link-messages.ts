/** Everything that a linked directory says. A shell's `messages` can replace these. */
export const linkMessages = {
  'link.entry': '{name}: {text}',
  'link.dropped': '{name}: {count} log entries were dropped, since they came too fast.',
  'link.closed': '{name} is no longer linked. {reason}',
  'link.failed': '{name} did not answer. {reason}',
};
