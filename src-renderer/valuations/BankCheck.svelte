<script lang="ts" module>
  import type { Upload } from '../desk/client';

  let file = $state.raw<Upload>();
  let values = $state({ side: '', basis: '', decimal: '', dateOrder: '', tolerance: '100', toleranceBp: '0.5' });
</script>

<script lang="ts">
  import FileButton from '../components/FileButton.svelte';
  import { filledIn, type FieldSpec } from '../components/fields';
  import Form from '../components/Form.svelte';
  import QueryResult from '../components/QueryResult.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, type InputOf } from '../desk/client';
  import { Query } from '../desk/query.svelte';
  import RunPicker from './RunPicker.svelte';
  import { selection } from './selection.svelte';

  const AS_FILE = { '': 'as the file says' };
  const fields: FieldSpec[] = [
    {
      name: 'side',
      label: 'A positive value is',
      options: { ...AS_FILE, theirs: 'the bank’s asset', ours: 'our asset' },
    },
    {
      name: 'basis',
      label: 'Values are',
      options: { ...AS_FILE, dirty: 'dirty: with accrued interest', clean: 'clean: without it' },
    },
    { name: 'decimal', label: 'The decimal mark is', options: { ...AS_FILE, point: 'a point', comma: 'a comma' } },
    {
      name: 'dateOrder',
      label: 'Dates are written',
      options: { ...AS_FILE, 'day-first': 'day first', 'month-first': 'month first' },
    },
    { name: 'tolerance', label: 'Tolerance (money)', half: true },
    { name: 'toleranceBp', label: 'or (bp of notional)', half: true },
  ];
  const check = new Query('valuation.checkBank', () => {
    const { tolerance, toleranceBp, ...read } = filledIn(values);
    return (
      file && {
        source: selection.source,
        file,
        read: read as InputOf<'valuation.checkBank'>['read'],
        tolerance,
        toleranceBp,
      }
    );
  });
  const kept = new Query('close.bankFigures', () => (file ? undefined : { source: selection.source }));

  function keep(chosen: Upload): void {
    const { side, basis, decimal, dateOrder } = filledIn(values);
    const read = { side, basis, decimal, dateOrder, date: selection.date } as InputOf<'import.apply'>['read'];
    void app.act('Saving', async () => {
      await ask('import.apply', { files: [{ ...chosen, kind: 'bank values' }], read });
      file = undefined;
      return `The figures are kept for the close of ${selection.date}.`;
    });
  }
</script>

<div class="row">
  <RunPicker compares={false} />
  <FileButton label="Choose file…" primary={!file} onfiles={([first]) => (file = first)} />
  <span class="quiet">{file?.name}</span>
  {#if file && check.value}
    <button type="button" class="primary" onclick={() => file && keep(file)}>Keep for the close</button>
  {:else if kept.value && !app.book?.runs.some(({ date, locked }) => locked && date === selection.date)}
    <button
      type="button"
      onclick={() => app.act('Saving', () => ask('close.forgetBankFigures', { date: selection.date }))}
    >
      Set these figures aside
    </button>
  {/if}
  <button
    type="button"
    class="link push"
    onclick={() => app.export(() => ask('export.template', { kind: 'bank-values' }))}
  >
    Template
  </button>
</div>
{#if file}<div class="panel choices"><Form {fields} bind:values failure={check.failure} /></div>{/if}
<QueryResult
  query={file ? check : kept}
  source={selection.source}
  spare={['runningBp', 'basis', 'bankReference', 'differenceBp']}
  hint="Choose the bank’s file to see its figures beside ours, and the likely cause of each difference. It needs a value and its currency for each trade, which is known by our name, by the bank’s reference, or by its notionals and maturity."
/>

<style>
  .choices {
    flex: none;
    padding: 8px 12px;
  }
  .choices > :global(.form) {
    grid-template-columns: repeat(10, minmax(0, 125px));
  }
</style>
