<script lang="ts">
  import { tick } from 'svelte';
  import { SIGNED_STEPS, STEPS, type Step, type StepKey } from '../../src-main/contract';
  import ActionForm from '../components/ActionForm.svelte';
  import BookCurrency from '../components/BookCurrency.svelte';
  import Confirm, { type Question } from '../components/Confirm.svelte';
  import Dialog from '../components/Dialog.svelte';
  import { app } from '../desk/app.svelte';
  import { ask, saveFile, type OutputOf, type Watch } from '../desk/client';
  import { editing } from '../market/editing.svelte';
  import { selection } from '../valuations/selection.svelte';

  let { closing, isStale }: { closing: OutputOf<'close.view'>; isStale: boolean } = $props();
  const SHOWN_ITEMS = 3;
  const UNSAVED = 'Quotes are being edited under Market. What is not saved there will not be in the run.';
  /** Each step's action while it is to do and once it is done, and where that leads. */
  const ACTIONS: Record<Exclude<StepKey, 'locked'>, [string, string, ...Parameters<typeof app.go>]> = {
    market: ['See what is missing', 'Market', 'market', 'needs'],
    findings: ['Mend or accept', 'Checks', 'valuations', 'checks'],
    bank: ['Check the figures', 'Figures', 'valuations', 'bank'],
    change: ['Explain the change', 'Causes', 'risk', 'change'],
    journals: ['See what is missing', 'Journals', 'valuations', 'journals'],
  };
  let heading = $state<HTMLElement>();
  let question = $state.raw<Question>();
  let signing = $state.raw<Step>();
  let values = $state({ reason: '' });
  const day = $derived({ date: closing.view.date });
  const currency = $derived(closing.view.currency);
  const used = $derived(closing.steps.filter(({ state }) => state !== 'not used'));
  const isClosed = $derived(closing.steps.at(-1)?.state === 'done');
  const month = $derived(new Date(`${day.date}T12:00`).toLocaleDateString('en-GB', { month: 'long', year: 'numeric' }));

  function follow({ key, state, date }: Step): void {
    if (key === 'locked') return;
    app.chosenDate = date ?? app.chosenDate;
    const [, , screen, tab] = ACTIONS[key];
    selection.chosenRun = String(closing.run ?? '');
    selection.chosenEarlier = Object.entries(closing.since ?? {})[0]?.join(' ') ?? '';
    app.go(screen, key === 'market' && state === 'done' ? 'quotes' : tab);
  }

  /** The button that was pressed is about to go, or to be disabled. */
  async function keepFocus(): Promise<void> {
    await tick();
    heading?.focus();
  }

  async function send(watch?: Watch): Promise<string | undefined> {
    await keepFocus();
    const run = await ask('close.lock', day, watch);
    const pack = await ask('close.pack', day, watch);
    const said = await saveFile(pack);
    if (said) await ask('close.noteSent', { run });
    return [`Run ${run} is locked.`, said ?? 'Its pack was not saved.', ...(pack.warnings ?? [])].join(' ');
  }

  function close(): void {
    if (closing.run) return void app.act('Writing the pack', send, true);
    question = {
      title: `Lock ${day.date}?`,
      text: `The book is saved as a run in ${currency} and locked for good. The pack holds its report${closing.hasJournals ? ', journals' : ''} and statements. Whatever changes later is a correction in the next close.`,
      alert: [...closing.warnings, ...(editing.edit ? [UNSAVED] : [])].join(' '),
      button: 'Lock and write',
      run: send,
    };
  }

  async function signOff(): Promise<string> {
    const step = SIGNED_STEPS.find((key) => key === signing?.key) ?? 'change';
    const said = await ask('close.signOff', { ...day, step, ...values });
    [signing, values] = [undefined, { reason: '' }];
    await keepFocus();
    return said;
  }
</script>

<section class="panel stack" aria-label="Steps">
  <header class="row">
    <h2 tabindex="-1" bind:this={heading}>{month}</h2>
    <span class="quiet">
      {isClosed ? 'closed' : `${used.filter(({ state }) => state === 'done').length} of ${used.length} steps done`}
    </span>
  </header>
  {#each closing.warnings as warning (warning)}<p class="caution">{warning}</p>{/each}
  {#if !closing.run}<BookCurrency what="A close is" />{/if}
  <ol class="scrolls">
    {#each used as step (step.key)}
      {@const isDone = step.state === 'done'}
      <li class={{ done: isDone }} data-step={step.key} data-state={step.state}>
        <span class="mark" role="img" aria-label={step.state}>{isDone ? '✓' : ''}</span>
        <div class="stack">
          <div class="row">
            <h3>{STEPS[step.key]}</h3>
            {#if isDone && step.key !== 'locked'}
              <button type="button" class="link push" onclick={() => follow(step)}>{ACTIONS[step.key][1]}</button>
            {/if}
          </div>
          <p class="quiet">{step.detail}</p>
          {#if step.key === 'locked'}
            <div>
              <button
                type="button"
                class={{ primary: !isClosed }}
                disabled={isStale || app.task !== undefined || !(closing.canLock || closing.run)}
                onclick={close}
              >
                {closing.run ? `Write the pack${isClosed ? ' again' : ''}` : 'Lock and write the pack…'}
              </button>
            </div>
          {:else if !isDone}
            <ul>
              {#each step.items.slice(0, SHOWN_ITEMS) as item, i (i)}<li>{item}</li>{/each}
              {#if step.items.length > SHOWN_ITEMS}<li>And {step.items.length - SHOWN_ITEMS} more.</li>{/if}
            </ul>
            <div class="row">
              <button type="button" onclick={() => follow(step)}>{ACTIONS[step.key][0]}</button>
              {#if step.canStand}
                <button type="button" class="link" onclick={() => (signing = step)}>Let it stand…</button>
              {/if}
            </div>
          {/if}
        </div>
      </li>
    {/each}
  </ol>
  {#if isClosed && day.date === app.book?.dates.at(-1)}
    <p class="quiet">
      To start the next close, drop its quotes and fixings on this window, or <button
        type="button"
        class="link"
        onclick={() => editing.start(true)}
      >
        type them in
      </button>.
    </p>
  {/if}
</section>

{#if signing}
  <Dialog title="Let it stand" onclose={() => (signing = undefined)}>
    <ActionForm
      title={signing.detail}
      fields={[
        {
          name: 'reason',
          label: 'Reason',
          hint: 'It is audited and printed in the pack. If the figures change, the step opens again.',
        },
      ]}
      bind:values
      button="Sign off"
      submit={signOff}
    />
  </Dialog>
{/if}
<Confirm bind:question />

<style>
  ol {
    margin: 0;
    padding: 0 3px;
    list-style: none;
  }
  ol > li {
    display: grid;
    grid-template-columns: 22px minmax(0, 1fr);
    gap: 10px;
    padding: 10px 0;
    border-top: 1px solid var(--line);
  }
  li .stack {
    gap: 4px;
  }
  .mark {
    width: 20px;
    height: 20px;
    border: 2px solid var(--edge);
    border-radius: 50%;
    font-size: 12px;
    font-weight: 700;
    line-height: 16px;
    text-align: center;
  }
  .done .mark {
    border-color: var(--accent);
    background: var(--accent);
    color: var(--on-accent);
  }
  ul {
    margin: 0 0 4px;
    padding-left: 16px;
    color: var(--warn);
    font-size: 12px;
    list-style: disc;
    overflow-wrap: anywhere;
  }
</style>
