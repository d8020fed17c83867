<script lang="ts">
  import type { ReadOptions } from '../../src-main/import/reading';
  import Awaited from '../components/Awaited.svelte';
  import Dialog from '../components/Dialog.svelte';
  import Field from '../components/Field.svelte';
  import FileButton from '../components/FileButton.svelte';
  import Result from '../components/Result.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, type InputOf, type Upload } from '../desk/client';
  import { Query } from '../desk/query.svelte';

  let { files }: { files: Upload[] } = $props();

  const TEMPLATES: Record<Exclude<InputOf<'export.template'>['kind'], 'bank-values'>, string> = {
    trades: 'Trades, a row for each leg',
    'trades-one-to-a-row': 'Trades, one to a row',
    market: 'Quotes',
    'market-wide': 'Quotes, tenors down and curves across',
    fixings: 'Fixings',
  };
  const ASKS: Record<string, string | undefined> = {
    dateOrder: 'Dates are written',
    decimal: 'The decimal mark is a',
    encoding: 'The text’s encoding',
    party: 'We are',
    index: 'The fixings are of',
    curve: 'The curve is',
    instrument: 'The quotes are',
    date: 'The quotes’ date',
  };

  /** The choices made, and the questions and columns met so far, which stay in view once answered. */
  interface Answers {
    options: Record<string, string>;
    columns: Record<string, string>;
    questions: Record<string, string[]>;
    unknown: Record<string, string[]>;
  }
  const answers: Answers = $derived.by(() => {
    void files;
    const fresh = $state<Answers>({ options: {}, columns: {}, questions: {}, unknown: {} });
    return fresh;
  });
  const chosen = (record: Record<string, string>): Record<string, string> =>
    Object.fromEntries(Object.entries(record).filter(([, value]) => value));
  const read: ReadOptions = $derived({ ...chosen(answers.options), columns: chosen(answers.columns) });
  const preview = new Query('import.preview', () => (files.length > 0 ? { files, read } : undefined));
  const choose = (choices: string[], none: string): Record<string, string> => ({
    '': none,
    ...Object.fromEntries(choices.map((choice) => [choice, choice])),
  });

  $effect(() => {
    if (preview.busy) return;
    for (const { question } of preview.value?.questions ?? [])
      if (question) answers.questions[question.option] = question.choices;
    for (const { heading, choices } of preview.value?.unknownColumns ?? []) answers.unknown[heading] = choices;
  });

  function apply(token: string): void {
    void app.act('Importing', async () => {
      const { summary, dates } = await ask('import.apply', { files, read, token });
      app.chosenDate = dates.at(-1) ?? app.chosenDate;
      app.importing = undefined;
      return `Imported. ${summary}`;
    });
  }
</script>

<Dialog title="Import" large={files.length > 0} onclose={() => (app.importing = undefined)}>
  <div class="row">
    <FileButton
      label={files.length > 0 ? 'Choose other files…' : 'Choose files…'}
      multiple
      primary={files.length === 0}
      onfiles={(picked) => (app.importing = picked)}
    />
    <span class="quiet">
      {files.map(({ name }) => name).join(', ') || 'or drop them here, or paste cells from Excel'}
    </span>
  </div>
  {#if files.length === 0}
    <p>
      Trades, quotes and fixings as CSV or Excel files, fixings as their publishers issue them, and FpML confirmations.
      You see what would change before anything does.
    </p>
    <h3>Templates</h3>
    {#each Object.entries(TEMPLATES) as [kind, title] (kind)}
      <button
        type="button"
        class="link"
        onclick={() => app.export(() => ask('export.template', { kind: kind as keyof typeof TEMPLATES }))}
      >
        {title}
      </button>
    {/each}
  {:else}
    {#if Object.keys({ ...answers.questions, ...answers.unknown }).length > 0}
      <div class="panel choices">
        {#each Object.entries(answers.questions) as [option, choices] (option)}
          <Field
            label={ASKS[option] ?? option}
            options={choices.length > 0 ? choose(choices, 'Choose…') : undefined}
            bind:value={answers.options[option]}
          />
        {/each}
        {#each Object.entries(answers.unknown) as [heading, choices] (heading)}
          <Field
            label="Read the column “{heading}” as"
            options={choose([...choices, 'ignore'], 'not read')}
            bind:value={answers.columns[heading]}
          />
        {/each}
      </div>
    {/if}
    <Awaited query={preview}>
      {#snippet children({ view, changes, token })}
        <Result {view} exports={false}>
          {#snippet actions()}
            {#if view.incomplete}<span class="error">An import is all or nothing: settle what is refused first.</span>
            {:else if changes === 0}<span class="quiet">The book already holds all of this.</span>{/if}
            <button
              type="button"
              class="primary"
              disabled={view.incomplete || changes === 0 || preview.busy || app.task !== undefined}
              onclick={() => apply(token)}
            >
              Import
            </button>
          {/snippet}
        </Result>
      {/snippet}
    </Awaited>
  {/if}
</Dialog>

<style>
  .choices {
    display: grid;
    flex: none;
    grid-template-columns: repeat(auto-fill, 240px);
    gap: 8px 12px;
    max-height: 150px;
    overflow: auto;
  }
</style>
