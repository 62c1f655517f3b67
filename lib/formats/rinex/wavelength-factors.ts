const HALF_CYCLES = '2';

/** RINEX 2's `WAVELENGTH FACT L1/2` lines, which mark the GPS phases of squaring receivers. */
export class WavelengthFactors {
  private usual: readonly string[] = [];
  private readonly bySatellite = new Map<string, readonly string[]>();

  /** A line with no satellites sets the default, and those that follow it give the exceptions. */
  take(content: string): void {
    const [both = '', first, second] = /^\s*(\d)(?:\s+(\d)\b)?/.exec(content) ?? [];
    const halved = [first === HALF_CYCLES ? 'L1' : '', second === HALF_CYCLES ? 'L2' : ''].filter(Boolean);
    const list = content.slice(both.length).replace(/^\s*\d+/, '');
    const satellites = [...list.matchAll(/([A-Z]?) ?(\d\d?)/g)];
    for (const [, letter, number] of satellites)
      this.bySatellite.set((letter || 'G') + number.padStart(2, '0'), halved);
    if (satellites.length > 0) return;
    this.usual = halved;
    this.bySatellite.clear();
  }

  /** Tells the phases with a factor of 2 as they stand now; later lines do not change its answers. */
  snapshot(): (satellite: string, code: string) => boolean {
    const { usual } = this;
    const bySatellite = new Map(this.bySatellite);
    return (satellite: string, code: string): boolean =>
      satellite[0] === 'G' && (bySatellite.get(satellite) ?? usual).includes(code.slice(0, 2));
  }

  toJSON(): unknown {
    return [this.usual, [...this.bySatellite]];
  }
}
