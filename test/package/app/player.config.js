export default { base: './', build: { outDir: 'player', sourcemap: true, rollupOptions: { input: 'player.html' } } };
