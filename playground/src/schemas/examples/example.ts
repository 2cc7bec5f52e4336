/** What the four editors hold. */
export interface Texts {
  schema: string
  document: string
  query: string
  transform: string
}

export interface Example extends Texts {
  name: string
  about: string
  filename: string
}
