<script lang="ts">
  import { Chart } from 'chart.js';
  import { MediaQuery } from 'svelte/reactivity';
  import type { ChartSpec } from '../../../src-main/view/view';
  import { configuration } from './config';

  let { spec }: { spec: ChartSpec } = $props();
  const dark = new MediaQuery('prefers-color-scheme: dark');

  function draw(canvas: HTMLCanvasElement): () => void {
    const chart = new Chart(canvas, configuration(spec, dark.current));
    return () => chart.destroy();
  }
</script>

<figure class="panel">
  <figcaption>{spec.title}</figcaption>
  <div role="img" aria-label="{spec.title}: {spec.y} by {spec.x}"><canvas {@attach draw}></canvas></div>
</figure>

<style>
  figure {
    display: flex;
    flex-direction: column;
    min-width: 0;
    min-height: 0;
    margin: 0;
    padding: 8px 10px 4px;
  }
  figcaption {
    margin-bottom: 4px;
    font-weight: 600;
  }
  div {
    position: relative;
    flex: 1;
    min-height: 0;
  }
  canvas {
    position: absolute;
  }
</style>
