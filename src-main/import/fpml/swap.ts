import type { DayCount } from '../../../src-core/time/day-count';
import type { LegDraft } from '../../../src-core/trades/draft';
import { readDayCount } from '../cells/vocabulary';
import type { XmlElement } from '../formats/xml';
import { streamDates, type StreamDates } from './stream-dates';
import { businessDaysOf, cannotValue, constantOf, dateOf, numberOf, periodOf, type Confirmation } from './terms';

type Terms = Partial<LegDraft>;

export function dayCountOf(element: XmlElement): DayCount {
  const code = element.get('dayCountFraction');
  if (!/^(ACT\/360|ACT\/365\.FIXED|30\/360|30E\/360|ACT\/ACT\.(ISDA|ICMA|ISMA)|NL\/365)$/.test(code.text))
    throw cannotValue(code, `the day count ${code.text}`);
  return readDayCount(code.text);
}

/** Refuses the element unless it is absent or says one of the `accepted` things. */
export function expect(element: XmlElement | undefined, ...accepted: string[]): void {
  if (element && !accepted.includes(element.text)) throw cannotValue(element, `${element.name} ${element.text}`);
}

function notionalTerms(
  calculation: XmlElement,
  confirmation: Confirmation,
): Pick<LegDraft, 'currency' | 'notional'> & Terms {
  const linked = calculation.find('fxLinkedNotionalSchedule');
  if (!linked) {
    const schedule = calculation.get('notionalSchedule/notionalStepSchedule');
    const steps = schedule
      .all('step')
      .map((step) => ({ date: dateOf(step.get('stepDate')), notional: numberOf(step.get('stepValue')) }));
    return {
      currency: schedule.get('currency').text,
      notional: numberOf(schedule.get('initialValue')),
      notionalSteps: steps.length > 0 ? steps : undefined,
    };
  }
  const [fixing, exchange] = [
    linked.get('varyingNotionalFixingDates'),
    linked.get('varyingNotionalInterimExchangePaymentDates'),
  ];
  if (businessDaysOf(fixing) !== -2)
    throw cannotValue(fixing, 'varyingNotionalFixingDates other than two business days ahead');
  if (businessDaysOf(exchange) !== 0)
    throw cannotValue(exchange, 'an offset in varyingNotionalInterimExchangePaymentDates');
  const initial = linked.find('initialValue');
  return {
    currency: linked.get('varyingNotionalCurrency').text,
    notional: initial ? numberOf(initial) : 0,
    fxReset: true,
    resetsFirst: initial ? undefined : true,
    fxFixingCalendar: confirmation.centresOf(fixing),
  };
}

function exchangeOf(stream: XmlElement, changes: boolean): LegDraft['exchange'] {
  const exchanges = stream.find('principalExchanges');
  if (!exchanges) return 'none';
  const [initial, final, intermediate] = ['initial', 'final', 'intermediate'].map((name) =>
    /^(true|1)$/.test(exchanges.get(`${name}Exchange`).text),
  );
  if ((initial && !final) || (changes && intermediate !== final))
    throw cannotValue(exchanges, 'principalExchanges that leave out the final or the intermediate ones');
  return initial ? 'both' : final ? 'final' : 'none';
}

function overnightTerms(rate: XmlElement, index: string, confirmation: Confirmation): Terms {
  const parameters = rate.find('calculationParameters');
  if (!parameters) {
    if (!/COMPOUND/i.test(rate.get('floatingRateIndex').text))
      throw cannotValue(rate, 'an overnight floatingRateIndex with no calculation method');
    return {};
  }
  expect(parameters.get('calculationMethod'), 'Compounding', 'Averaging');
  const days = parameters.find('applicableBusinessDays');
  if (days && confirmation.centresOf(days) !== confirmation.rules.index(index).calendar) throw cannotValue(days);
  const [lookback, shift, lockout] = ['lookback', 'observationShift', 'lockout'].map((name) => {
    const offset = parameters.find(name);
    return offset && numberOf(offset.get('offsetDays'));
  });
  return {
    averaging: parameters.get('calculationMethod').text === 'Averaging' ? 'average' : 'compound',
    lookback: shift ?? lookback,
    observationShift: shift !== undefined,
    // ISDA counts the lockout date, whose own rate stands, among the days.
    lockout: lockout && lockout - 1,
  };
}

function stubTerms(stream: XmlElement, dates: StreamDates, terms: Terms, confirmation: Confirmation): Terms {
  const stubs = stream.find('stubCalculationPeriodAmount');
  const stub = stubs?.find(dates.stub.endsWith('first') ? 'initialStub' : 'finalStub');
  if (!stubs) return {};
  if (!stub || (stubs.find('initialStub') && stubs.find('finalStub')))
    throw cannotValue(stubs, 'stubCalculationPeriodAmount for a stub that the dates do not have');
  const agreed = stub.find('stubRate');
  if (agreed && (stub.name === 'finalStub' || terms.spreadBp || !terms.index))
    throw cannotValue(agreed, 'a stubRate on a final stub, a fixed leg or a leg with a spread');
  if (agreed) return { firstFixingPercent: numberOf(agreed, 2) };
  const rates = stub.all('floatingRate');
  for (const rate of rates) {
    const spread = rate.find('spreadSchedule');
    const differs = rate.find('floorRateSchedule') ?? rate.find('floatingRateMultiplierSchedule');
    if (differs || (spread && constantOf(spread, 4) !== terms.spreadBp))
      throw cannotValue(rate, 'a stub with a spread, floor or multiplier of its own');
  }
  const stubIndices = rates.map((rate) => confirmation.indexOf(rate));
  return stubIndices.join() === terms.index ? {} : { stubIndices };
}

function floatingTerms(stream: XmlElement, rate: XmlElement, confirmation: Confirmation): Terms {
  const index = confirmation.indexOf(rate);
  const [spread, floor, initial, multiplier] = [
    'spreadSchedule',
    'floorRateSchedule',
    'initialRate',
    'floatingRateMultiplierSchedule',
  ].map((name) => rate.find(name));
  if (multiplier && constantOf(multiplier, 0) !== 1) throw cannotValue(multiplier);
  if (rate.all('spreadSchedule').length > 1 || rate.all('floorRateSchedule').length > 1)
    throw cannotValue(rate, 'several spreads or floors on one leg');
  expect(rate.find('negativeInterestRateTreatment'), 'NegativeInterestRateMethod');
  const terms: Terms = {
    index,
    spreadBp: spread && constantOf(spread, 4),
    firstFixingPercent: initial && numberOf(initial, 2),
  };
  if (confirmation.rules.index(index).tenorMonths === 0) {
    const offset = stream.find('resetDates/fixingDates');
    if (floor) throw cannotValue(floor, 'a floorRateSchedule on a compounded rate');
    if (offset && businessDaysOf(offset) !== 0)
      throw cannotValue(offset, 'an offset in the fixingDates of an overnight index');
    return { ...terms, ...overnightTerms(rate, index, confirmation) };
  }
  const resets = stream.get('resetDates');
  if (rate.find('calculationParameters')) throw cannotValue(rate, 'calculationParameters on a term index');
  expect(resets.find('resetRelativeTo'), 'CalculationPeriodStartDate');
  expect(floor?.find('buyer'), 'Receiver');
  if (
    periodOf(resets.get('resetFrequency')) !== periodOf(stream.get('calculationPeriodDates/calculationPeriodFrequency'))
  ) {
    throw cannotValue(resets, 'a resetFrequency other than the calculation period’s (averaging)');
  }
  confirmation.checkFixingOffset(resets.get('fixingDates'), index);
  return { ...terms, floorPercent: floor && constantOf(floor, 2) };
}

function settlementTerms(stream: XmlElement, calendar: string, confirmation: Confirmation): Terms {
  const provision = stream.find('settlementProvision');
  const offset = provision?.find('nonDeliverableSettlement/fxFixingDate');
  if (!provision) return {};
  const settlementCurrency = provision.get('settlementCurrency').text;
  if (!offset) return { settlementCurrency };
  const centres = confirmation.centresOf(offset);
  return {
    settlementCurrency,
    settlementFixingLag: -businessDaysOf(offset) + 0,
    fxFixingCalendar: centres === calendar ? undefined : centres,
  };
}

export function swapLegs(swap: XmlElement, confirmation: Confirmation): LegDraft[] {
  const streams = swap.all('swapStream').map((stream): LegDraft => {
    const calculation = stream.get('calculationPeriodAmount/calculation');
    const floating = calculation.find('floatingRateCalculation');
    const dates = streamDates(stream, confirmation);
    const notional = notionalTerms(calculation, confirmation);
    const coupon = floating
      ? floatingTerms(stream, floating, confirmation)
      : { ratePercent: constantOf(calculation.get('fixedRateSchedule'), 2) };
    return {
      side: confirmation.sideOf(stream),
      dayCount: dayCountOf(calculation),
      exchange: exchangeOf(stream, Boolean(notional.notionalSteps ?? notional.fxReset)),
      ...settlementTerms(stream, dates.calendar, confirmation),
      ...dates,
      ...notional,
      ...coupon,
      ...stubTerms(stream, dates, coupon, confirmation),
    };
  });
  const fees = swap
    .all('additionalPayment')
    .map((fee) =>
      confirmation.payment(fee, confirmation.adjusted(fee.find('paymentDate') ?? fee.get('adjustedPaymentDate'))),
    );
  return [...streams, ...fees];
}
