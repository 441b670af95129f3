import tilde, { type TildeOptions } from 'tilde-console/vite';

const options: TildeOptions = { strip: false };

export default { base: './', plugins: [tilde(options)] };
