import { createHash } from 'node:crypto';
import type { Finding } from '../../src-core/checks/finding';
import type { ListedFinding, View } from '../contract/view';
import { acceptancesOf } from '../store/acceptances';
import { acceptedText, findingWarnings } from '../views/findings';
import { isFile, type Context, type ValuedFinding } from './command';

function idOf({ kind, subject, state }: Finding): string {
  return createHash('sha256')
    .update(JSON.stringify([kind, subject, state]))
    .digest('hex')
    .slice(0, 8);
}

/** Each finding once, with its id and any acceptance of it. */
export function listed(findings: ValuedFinding[], { session }: Context): ListedFinding[] {
  const acceptances = findings.length > 0 && session.path !== undefined ? acceptancesOf(session.book()) : undefined;
  const byId = new Map<string, ListedFinding>();
  for (const finding of findings) {
    const { kind, subject, cause, correction, effect, currency } = finding;
    const id = idOf(finding);
    const { reason, user = '', at = '' } = acceptances?.get(id) ?? {};
    const accepted = reason === undefined ? undefined : { reason, user, at };
    if (byId.get(id)?.effect === undefined)
      byId.set(id, {
        id,
        kind,
        subject: subject.name,
        cause,
        correction,
        effect,
        currency: effect === undefined ? undefined : currency,
        accepted,
      });
  }
  return [...byId.values()];
}

/** The findings on all that a command has read so far, or on what `about` of its trades rest on. */
export function findingsSoFar(context: Context, about?: string[]): ListedFinding[] {
  const ids = about && new Set(about);
  const findings = [...(context.consulted?.values() ?? [])].flatMap((find) => find());
  return listed(
    findings.filter(({ trades }) => !ids || !trades || trades.some((id) => ids.has(id))),
    context,
  );
}

export function viewWithFindings({ about, ...view }: View, context: Context): View {
  const findings = view.findings ? [] : findingsSoFar(context, about);
  if (findings.length === 0) return view;
  return {
    ...view,
    findings,
    warnings: [
      ...new Set([...view.warnings.slice(0, +view.incomplete), ...findingWarnings(findings), ...view.warnings]),
    ],
    notes: [
      ...view.notes,
      ...findings
        .filter(({ accepted }) => accepted)
        .slice(0, 5)
        .map(acceptedText),
    ],
  };
}

const isView = (value: unknown): value is View =>
  typeof value === 'object' && value !== null && 'warnings' in value && 'tables' in value && 'figures' in value;

/** Every command's result passes through here, so that none can show a figure without the findings that it rests on. */
export function withFindings(output: unknown, context: Context): unknown {
  if (isFile(output)) {
    const findings = findingsSoFar(context);
    return { ...output, findings, warnings: [...new Set([...findingWarnings(findings), ...(output.warnings ?? [])])] };
  }
  if (isView(output)) return viewWithFindings(output, context);
  return typeof output === 'object' && output !== null && 'view' in output && isView(output.view)
    ? { ...output, view: viewWithFindings(output.view, context) }
    : output;
}
