// Numbers as the system's locale writes them, which is the one that dates go by. Not for years, ids or CSS.

function inSystemLocale(options: Intl.NumberFormatOptions): Intl.NumberFormat {
  const format = new Intl.NumberFormat(undefined, options);
  // A system with no locale chosen has this one, which has American dates but does not group thousands.
  return format.resolvedOptions().locale.endsWith("posix") ? new Intl.NumberFormat("en-US", options) : format;
}

/** Making a formatter takes far longer than using one, so each is made once, when it is first needed. */
function formatter(options: Intl.NumberFormatOptions): (value: number) => string {
  let made: Intl.NumberFormat | undefined;
  return (value) => (made ??= inSystemLocale(options)).format(value);
}

/** Such as 1,234 or 4.5. */
export const formatNumber = formatter({});
/** Such as 4.0. */
export const formatTenths = formatter({ minimumFractionDigits: 1, maximumFractionDigits: 1 });
export const formatHundredths = formatter({ minimumFractionDigits: 2, maximumFractionDigits: 2 });
/** 1,264 is 1,300. */
export const formatRoughly = formatter({ maximumSignificantDigits: 2 });
/** 5 is 05, as on a clock. */
export const formatTwoDigits = formatter({ minimumIntegerDigits: 2 });
/** 5.2 is 05.2, as on a stopwatch. */
export const formatSeconds = formatter({ minimumIntegerDigits: 2, minimumFractionDigits: 1, maximumFractionDigits: 1 });
/** Takes a share of one: 0.25 is 25%. */
export const formatPercent = formatter({ style: "percent" });

/** For the core's own words, which are also the command line's: sizes such as "4.1 MB", and counts such as "65,536". */
export function withLocalNumbers(words: string): string {
  return words.replace(/\b\d{1,3}(?:,\d{3})+\b|\b\d+\.(\d\d?)(?= [MG]B)/g, (number, decimals?: string) => {
    const format = [formatNumber, formatTenths, formatHundredths][decimals?.length ?? 0] ?? formatNumber;
    return format(Number(number.replaceAll(",", "")));
  });
}
