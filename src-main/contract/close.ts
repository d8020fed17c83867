export const STEPS = {
  market: 'Market and fixings complete',
  findings: 'Findings cleared',
  bank: 'Banks’ figures checked',
  change: 'The change explained',
  journals: 'Journals',
  locked: 'Locked and sent',
};
export type StepKey = keyof typeof STEPS;

export const SIGNED_STEPS = ['market', 'bank', 'change', 'journals'] as const satisfies StepKey[];

/** One step of a month end. */
export interface Step {
  key: StepKey;
  state: 'done' | 'to do' | 'not used';
  detail: string;
  /** What is outstanding, or was when it was signed off. */
  items: string[];
  /** Where that is of another date than the close's. */
  date?: string;
  /** Whether what is outstanding may be signed off. */
  canStand?: boolean;
}
