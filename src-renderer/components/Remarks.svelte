<script lang="ts">
  let { warnings, incomplete = false }: { warnings: string[]; incomplete?: boolean } = $props();
</script>

{#if warnings.length === 1}
  <p class={incomplete ? 'alert' : 'caution'}>{warnings[0]}</p>
{:else if warnings.length > 1}
  <details class={incomplete ? 'alert' : 'caution'}>
    <summary>{warnings[0]} <b>And {warnings.length - 1} more.</b></summary>
    <ul>
      {#each warnings.slice(1) as warning, i (i)}<li>{warning}</li>{/each}
    </ul>
  </details>
{/if}

<style>
  details {
    white-space: normal;
  }
  ul {
    margin: 4px 0 0;
    padding-left: 18px;
  }
</style>
