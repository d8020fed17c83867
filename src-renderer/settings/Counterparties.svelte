<script lang="ts">
  import { untrack } from 'svelte';
  import type { Row } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import { titled, type FieldSpec } from '../components/fields';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import { draftOf } from './drafts.svelte';

  const list = new Query('counterparties.list', () => ({}));
  const cellsOf = (row: Row): Record<string, string> => ({
    name: String(row.counterparty ?? ''),
    credit: row.credit === row.counterparty ? '' : String(row.credit),
    recovery: String(row.recovery ?? ''),
    netting: String(row.netting ?? 'yes'),
    their_threshold: String(row.theirThreshold ?? ''),
    our_threshold: String(row.ourThreshold ?? ''),
    threshold_currency: String(row.thresholdCurrency ?? ''),
    collateral: String(row.collateral ?? ''),
  });
  const terms = draftOf('terms', cellsOf({}));
  const stored = $derived(
    Object.entries(app.book?.credit ?? {}).map(([name, value]): [string, string] => [name, String(value)]),
  );
  const credit = $derived(draftOf('credit', Object.fromEntries(stored)));

  const currencies = $derived(titled(app.book?.currencies));
  const termFields: FieldSpec[] = $derived([
    { name: 'name', label: 'Counterparty', half: true },
    { name: 'credit', label: 'Credit curve', placeholder: 'its own name', half: true },
    { name: 'recovery', label: 'Recovery (%)', placeholder: '40', half: true },
    { name: 'netting', label: 'Netting agreement', options: ['yes', 'no'], half: true },
    { name: 'their_threshold', label: 'They post above', placeholder: 'never', half: true },
    { name: 'our_threshold', label: 'We post above', placeholder: 'never', half: true },
    { name: 'threshold_currency', label: 'Thresholds in', options: { '': 'none', ...currencies }, half: true },
    { name: 'collateral', label: 'Collateral currency', options: { '': 'default', ...currencies }, half: true },
  ]);
  const creditFields: FieldSpec[] = [
    { name: 'ownRecoveryPercent', label: 'Own recovery (%)', half: true },
    { name: 'rateCorrelation', label: 'Correlation of rates', half: true },
    { name: 'fxCorrelation', label: 'Correlation of FX rates', half: true },
    { name: 'rateFxCorrelation', label: 'Of rates with FX', half: true },
  ];
  const isRecorded = $derived(
    [app.book?.settings.valuation.creditTerms, app.book?.settings.valuation.collateralByCounterparty].some((each) =>
      Object.hasOwn(each ?? {}, terms.values.name),
    ),
  );

  function save(): Promise<string> {
    const { name, ...cells } = terms.values;
    return ask('counterparties.save', { name, cells });
  }

  /** A name that is typed brings up its terms, so that saving cannot blank them unseen. */
  function recall(): void {
    const row = list.value?.tables[0].rows.find(({ counterparty }) => counterparty === terms.values.name.trim());
    if (row) terms.values = cellsOf(row);
  }
  const typedName = $derived(terms.values.name);
  let recalled = untrack(() => typedName);
  $effect(() => {
    if (typedName !== recalled) untrack(recall);
    recalled = typedName;
  });
</script>

<div class="split fill" style:--form="330px">
  <div class="stack scrolls">
    <ActionForm
      title="A counterparty’s terms"
      fields={termFields}
      bind:values={terms.values}
      button="Save terms"
      submit={save}
    />
    <p class="quiet">Open a row to change its terms.</p>
    {#if isRecorded}
      <button
        type="button"
        class="link"
        onclick={() => app.act('Saving', () => ask('counterparties.remove', { name: terms.values.name }))}
      >
        Remove the terms of {terms.values.name}
      </button>
    {/if}
    <ActionForm
      title="Credit adjustments"
      fields={creditFields}
      bind:values={credit.values}
      stored={credit.stored}
      button="Save credit settings"
      submit={() => ask('settings.save', { credit: credit.values })}
    />
  </div>
  <QueryResult query={list} onopen={(row) => (terms.values = cellsOf(row))} />
</div>
