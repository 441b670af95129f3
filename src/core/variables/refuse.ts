/** Fails a write with the message of this key. */
export type Refuse = (key: 'wouldChangeType' | 'notRgb' | 'noAlpha' | 'unknownScale') => never;
