<script lang="ts">
  import ActionForm from '../components/ActionForm.svelte';
  import BookCurrency from '../components/BookCurrency.svelte';
  import Dialog from '../components/Dialog.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import RunPicker from './RunPicker.svelte';
  import { exportReport, selection } from './selection.svelte';

  let isSaving = $state(false);
  let values = $state({ label: '' });
  const valuation = new Query('valuation.view', () => ({ source: selection.source, since: selection.since }));
  const counterparties = $derived(
    valuation.value?.tables.find(({ key }) => key === 'counterparties')?.rows.map((row) => String(row.counterparty)) ??
      [],
  );
  const fields = [
    {
      name: 'label',
      label: 'Label',
      placeholder: 'such as October close',
      hint: 'The run keeps its trades, quotes, fixings and settings as they are now.',
    },
  ];

  async function save(): Promise<string> {
    const run = await ask('valuation.save', { source: app.source, label: values.label });
    isSaving = false;
    values.label = '';
    selection.chosenRun = String(run);
    return `Saved as run ${run}.`;
  }
</script>

<div class="row">
  <RunPicker />
  {#if selection.since}<button type="button" class="link" onclick={() => app.go('risk', 'change')}>
      Explain the change
    </button>{/if}
</div>
<BookCurrency />
<QueryResult
  query={valuation}
  source={selection.source}
  spare={['maturity', 'book', 'currency', 'product', 'accrued', 'clean']}
  exports={false}
>
  {#snippet actions()}
    {#if counterparties.length > 0}
      <button type="button" onclick={() => (app.statement = { source: selection.source, counterparties })}>
        Statement…
      </button>
    {/if}
    {#if !selection.run}<button type="button" onclick={() => (isSaving = true)}>Save run…</button>{/if}
    <button type="button" class="primary" onclick={exportReport}>Export report</button>
  {/snippet}
</QueryResult>

{#if isSaving}
  <Dialog title="Save this run" onclose={() => (isSaving = false)}>
    <ActionForm title="{app.date}, in {app.currency}" {fields} bind:values button="Save run" submit={save} />
  </Dialog>
{/if}
