import type { InputOf } from '../desk/client';
import { selection } from '../valuations/selection.svelte';

/** The part of the book that the Risk screen looks at. */
class RiskScope {
  kind = $state<'' | 'counterparty' | 'book' | 'trade'>('');
  name = $state('');

  readonly request: InputOf<'risk.ladder'> = $derived({
    source: selection.source,
    scope: this.kind && this.name ? { [this.kind]: this.name } : {},
  });
}

export const scope = new RiskScope();
