const SystemNumberFormat = Intl.NumberFormat;

/** Formatters that are made from now on take this for the system's locale. */
export function setNumberLocale(system: string): void {
  Intl.NumberFormat = class extends SystemNumberFormat {
    constructor(locale?: string, options?: Intl.NumberFormatOptions) {
      super(locale ?? system, options);
    }
  } as typeof Intl.NumberFormat;
}
