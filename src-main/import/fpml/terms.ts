import type { Rulebook } from '../../../src-core/conventions/rulebook';
import { Refusal } from '../../../src-core/refusal';
import type { Adjustment } from '../../../src-core/time/calendar';
import { fromIso, isIsoDate, toIso, type IsoDate } from '../../../src-core/time/date';
import type { LegDraft } from '../../../src-core/trades/draft';
import type { Side } from '../../../src-core/trades/terms';
import { quoted } from '../cells/text';
import { findIndex } from '../cells/vocabulary';
import type { XmlElement } from '../formats/xml';

const ADJUSTMENTS: Record<string, Adjustment | undefined> = {
  MODFOLLOWING: 'MF',
  FOLLOWING: 'F',
  PRECEDING: 'P',
  NONE: 'none',
  NotApplicable: 'none',
};

export function cannotValue(element: XmlElement, what = element.name): Refusal {
  return new Refusal(`Swapbook cannot value ${what} (line ${element.line}).`);
}

export function dateOf(element: XmlElement): IsoDate {
  const date = element.text.replace(/(Z|[+-]\d\d:\d\d)$/, '');
  if (!isIsoDate(date))
    throw new Refusal(`${element.name} (line ${element.line}) is not a date: ${quoted(element.text)}.`);
  return date;
}

/** The element's decimal, times ten to the `power`. */
export function numberOf(element: XmlElement, power = 0): number {
  if (!/^[+-]?(\d+\.?\d*|\.\d+)$/.test(element.text))
    throw new Refusal(`${element.name} (line ${element.line}) is not a number: ${quoted(element.text)}.`);
  return Number(`${element.text}e${power}`);
}

export function periodOf(element: XmlElement): string {
  return `${numberOf(element.get('periodMultiplier'))}${element.get('period').text}`.replace(/^12M$/, '1Y');
}

/** An offset in business days; any other kind is refused. */
export function businessDaysOf(offset: XmlElement): number {
  const days = numberOf(offset.get('periodMultiplier'));
  if (days !== 0 && (offset.get('period').text !== 'D' || offset.find('dayType')?.text === 'Calendar')) {
    throw cannotValue(offset, `${offset.name} in anything but business days`);
  }
  return days;
}

/** A schedule's one value; steps in it are refused. */
export function constantOf(schedule: XmlElement, power: number): number {
  if (schedule.find('step')) throw cannotValue(schedule, `steps in ${schedule.name}`);
  return numberOf(schedule.get('initialValue'), power);
}

/** A confirmation as one of its parties sees it. */
export class Confirmation {
  /** The other parties met on the way. */
  readonly others = new Set<string>();

  constructor(
    private readonly ids: Map<string, XmlElement>,
    private readonly us: string,
    readonly rules: Rulebook,
  ) {}

  follow(reference: XmlElement): XmlElement {
    const target = this.ids.get(reference.attributes.href ?? '');
    if (!target) throw new Refusal(`${reference.name} (line ${reference.line}) refers to nothing in the file.`);
    return target;
  }

  sideOf(element: XmlElement, payer = 'payerPartyReference', receiver = 'receiverPartyReference'): Side {
    const [from, to] = [payer, receiver].map((name) => element.get(name).attributes.href ?? '');
    if (from !== this.us && to !== this.us)
      throw new Refusal(`The chosen party neither pays nor receives ${element.name} (line ${element.line}).`);
    this.others.add(from === this.us ? to : from);
    return from === this.us ? 'pay' : 'receive';
  }

  /** Centres joined by `+`, or undefined if the element names none. */
  centresOf(element: XmlElement | undefined): string | undefined {
    const reference = element?.find('businessCentersReference');
    const centres = reference ? this.follow(reference) : element?.find('businessCenters');
    return centres
      ?.all('businessCenter')
      .map((centre) => centre.text)
      .join('+');
  }

  adjustmentOf(element: XmlElement | undefined): Adjustment {
    const convention = element?.find('businessDayConvention');
    const adjustment = ADJUSTMENTS[convention?.text ?? 'NONE'];
    if (convention && !adjustment) throw cannotValue(convention, `the business day convention ${convention.text}`);
    return adjustment ?? 'none';
  }

  adjust(date: IsoDate, adjustments: XmlElement | undefined): IsoDate {
    const calendar = this.rules.calendar(this.centresOf(adjustments) ?? 'none');
    return toIso(calendar.adjust(fromIso(date), this.adjustmentOf(adjustments)));
  }

  /** An adjustable date, adjusted. */
  adjusted(element: XmlElement): IsoDate {
    const unadjusted = element.find('unadjustedDate');
    return unadjusted
      ? this.adjust(dateOf(unadjusted), element.find('dateAdjustments'))
      : dateOf(element.find('adjustedDate') ?? element);
  }

  /** The index that `floatingRateIndex` and a tenor name together. */
  indexOf(element: XmlElement, tenor = element.find('indexTenor')): string {
    const { text } = element.get('floatingRateIndex');
    const period = tenor ? periodOf(tenor).replace(/^1D$/, '') : '';
    const family = text
      .replace(/-(SIDE|NIBR|OIBOR|DKNA13|BBA|Reuters|Telerate|ICE|RBA|WMBA)\b/gi, '')
      .replace(/BA-CDOR/, 'CDOR')
      .replace(/BBR-/, '');
    const index =
      findIndex(`${family} ${period}`, this.rules) ??
      (/COMPOUND/i.test(text) ? findIndex(family, this.rules) : undefined);
    if (!index)
      throw new Refusal(
        `The index ${`${text} ${period}`.trim()} (line ${element.line}) is not known. It can be added under Settings.`,
      );
    return index;
  }

  /** Refuses a fixing offset other than the index's own. */
  checkFixingOffset(offset: XmlElement, name: string): void {
    const { spotLag, calendar } = this.rules.index(name);
    const days = -businessDaysOf(offset);
    const centres = this.centresOf(offset) ?? calendar;
    if (days === spotLag && (centres === calendar || days === 0)) return;
    throw cannotValue(
      offset,
      `${offset.name} of ${days} days on ${centres}, as ${name} fixes ${spotLag} days ahead on ${calendar}`,
    );
  }

  payment(element: XmlElement, end: IsoDate): LegDraft {
    const money = element.get('paymentAmount');
    return {
      side: this.sideOf(element),
      currency: money.get('currency').text,
      notional: numberOf(money.get('amount')),
      end,
    };
  }
}
