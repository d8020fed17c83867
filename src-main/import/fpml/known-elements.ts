import type { XmlElement } from '../formats/xml';
import { cannotValue } from './terms';

const words = (text: string): Set<string> => new Set(text.split(/\s+/));

/** Elements that describe, identify or restate, and change no payment. What is inside them is not looked at. */
const DESCRIPTIVE = words(`productType productId primaryAssetClass secondaryAssetClass cashflows settlementInformation
  exchangeRate dealtCurrency tenorName tenorPeriod fxSpotRateSource settlementRateOption rateSourceFixingSource
  quotedCurrencyPair payerAccountReference receiverAccountReference buyerAccountReference sellerAccountReference
  tradeIdentifierReference paymentType calculationPeriodNumberOfDays settlementRateSource priceSourceDisruption
  calculationPeriodDatesReference paymentDatesReference resetDatesReference dateRelativeToPaymentDates`);

/** Elements that the readers map or check. */
const READ = words(`swapStream additionalPayment payerPartyReference receiverPartyReference buyerPartyReference
  sellerPartyReference calculationPeriodDates effectiveDate terminationDate unadjustedDate adjustedDate dateAdjustments
  businessDayConvention businessCenters businessCenter businessCentersReference calculationPeriodDatesAdjustments
  firstRegularPeriodStartDate lastRegularPeriodEndDate stubPeriodType calculationPeriodFrequency periodMultiplier period
  rollConvention paymentDates paymentFrequency firstPaymentDate lastRegularPaymentDate payRelativeTo paymentDaysOffset
  dayType paymentDatesAdjustments resetDates resetRelativeTo fixingDates dateRelativeTo resetFrequency
  resetDatesAdjustments calculationPeriodAmount calculation notionalSchedule notionalStepSchedule initialValue step
  stepDate stepValue currency fixedRateSchedule floatingRateCalculation floatingRateIndex indexTenor spreadSchedule
  floorRateSchedule buyer seller initialRate negativeInterestRateTreatment floatingRateMultiplierSchedule
  dayCountFraction compoundingMethod calculationParameters calculationMethod applicableBusinessDays lookback
  observationShift lockout offsetDays stubCalculationPeriodAmount initialStub finalStub floatingRate stubRate
  principalExchanges initialExchange finalExchange intermediateExchange fxLinkedNotionalSchedule
  constantNotionalScheduleReference varyingNotionalCurrency varyingNotionalFixingDates
  varyingNotionalInterimExchangePaymentDates settlementProvision settlementCurrency nonDeliverableSettlement
  referenceCurrency fxFixingDate paymentAmount amount paymentDate adjustedPaymentDate adjustedEffectiveDate
  adjustedTerminationDate fixingDateOffset notional fixedRate fraDiscounting exchangedCurrency1 exchangedCurrency2
  valueDate currency1ValueDate currency2ValueDate fixing rateSourceFixing fixingDate nearLeg farLeg`);

/** Refuses, by name, any term of a product that the readers would pass over. */
export function refuseUnknownTerms(product: XmlElement): void {
  for (const child of product.children) {
    if (DESCRIPTIVE.has(child.name)) continue;
    if (!READ.has(child.name)) throw cannotValue(child, `the term ${child.name}`);
    refuseUnknownTerms(child);
  }
}
