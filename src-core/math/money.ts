/** An amount below this shows as nothing. */
export const HALF_A_CENT = 0.005;
