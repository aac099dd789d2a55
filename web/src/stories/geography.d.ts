/** Made by plugins/geography.ts, in the form that `unpackPlaces` reads. */
declare module "virtual:geography" {
  export const postalAreas: number[];
  export const borders: number[][];
}
