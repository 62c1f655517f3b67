/** What we use of jStat, which ships no types. */
declare module 'jstat' {
  const jStat: {
    ibeta(x: number, a: number, b: number): number;
    chisquare: { cdf(x: number, degrees: number): number };
  };
  export default jStat;
}
