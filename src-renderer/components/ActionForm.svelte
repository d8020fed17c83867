<script lang="ts">
  import type { Failure } from '../../src-main/contract';
  import { app } from '../desk/app.svelte';
  import { failureOf } from '../desk/client';
  import type { FieldSpec } from './fields';
  import Form from './Form.svelte';

  interface Props {
    title: string;
    fields: FieldSpec[];
    values: Record<string, string>;
    /** For a form of settings: those in force, so that it can say when it shows others. */
    stored?: Record<string, string>;
    button: string;
    /** Does the work and says what was done. */
    submit: () => Promise<string | void>;
  }

  let { title, fields, values = $bindable(), stored, button, submit }: Props = $props();
  let failure = $state.raw<Failure>();
  const isUnsaved = $derived(stored && fields.some(({ name }) => values[name] !== stored[name]));

  async function onsubmit(event: SubmitEvent): Promise<void> {
    event.preventDefault();
    failure = undefined;
    await app.act(button, () => submit().catch((error: unknown) => void (failure = failureOf(error))));
    // The book may spell a figure otherwise than it was typed.
    if (!failure) values = { ...(stored ?? values) };
  }
</script>

<form class="stack panel" aria-label={title} {onsubmit}>
  <h2>{title}</h2>
  <Form {fields} bind:values {failure} />
  {#if failure && !failure.fields}<p class="alert" role="alert">{failure.message}</p>{/if}
  <div class="row">
    <button class="primary" disabled={app.task !== undefined}>{button}</button>
    {#if isUnsaved}
      <span class="quiet">Not saved</span>
      <button type="button" class="link" onclick={() => ([values, failure] = [{ ...stored }, undefined])}>Undo</button>
    {/if}
  </div>
</form>
