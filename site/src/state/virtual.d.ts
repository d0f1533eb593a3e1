/** Made by site/scripts/opening.ts. */
declare module "virtual:opening" {
  export const catalogue: import("./catalogue.ts").Catalogue;
  export const opening: import("./catalogue.ts").Opening;
}
