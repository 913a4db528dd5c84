/** Far more changes of key than a viewer goes back over. */
const KEPT = 256;

/** Which key a track is under from which position, for the fragments that do not say. */
export class KeyPeriods {
  private periods: { readonly from: number; readonly keyId: string }[] = [];

  constructor(private readonly first: string | undefined) {}

  at(position: number): string | undefined {
    return this.periods.filter(({ from }) => from <= position).pop()?.keyId ?? this.first;
  }

  begin(from: number, keyId: string): void {
    if (this.at(from) === keyId) return;
    const others = this.periods.filter((period) => period.from !== from).slice(-KEPT);
    this.periods = others.concat({ from, keyId }).sort((a, b) => a.from - b.from);
  }
}
