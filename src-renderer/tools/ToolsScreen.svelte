<script lang="ts">
  import NeedsMarket from '../components/NeedsMarket.svelte';
  import ScreenTabs from '../components/ScreenTabs.svelte';
  import Convexity from './Convexity.svelte';
  import Coupon from './Coupon.svelte';
  import Fit from './Fit.svelte';
  import ImpliedForwards from './ImpliedForwards.svelte';
  import Interpolations from './Interpolations.svelte';
  import Mispricing from './Mispricing.svelte';
  import SwapCurve from './SwapCurve.svelte';
</script>

<NeedsMarket>
  <ScreenTabs
    pages={{
      coupon: ['Convert a coupon', Coupon],
      forwards: ['Implied FX forwards', ImpliedForwards],
      interpolations: ['Compare interpolations', Interpolations],
      convexity: ['Futures convexity', Convexity],
      fit: ['Fit a curve', Fit],
      mispricing: ['Mispricing', Mispricing],
      swapCurve: ['Currency swap curve', SwapCurve],
    }}
  />
</NeedsMarket>
