import { createApp, h, ref } from 'vue';
import App from './App.vue';
import { offer } from './probe';

const brand = ref('');
const app = createApp(() => brand.value && h(App, { brand: brand.value }));
app.mount('#app');
offer({ show: (color) => void (brand.value = color), unmount: () => app.unmount() });
