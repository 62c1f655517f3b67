/** What we use of seek-bzip, which ships no types. */
declare module 'seek-bzip' {
  interface Source {
    readByte(): number;
    read(target: Uint8Array, offset: number, length: number): number;
  }
  const Bunzip: {
    /** Decodes one stream and checks its checksums. A fault in the data is thrown as a TypeError. */
    decode(source: Source, sink: { writeByte(byte: number): void }): void;
  };
  export default Bunzip;
}
