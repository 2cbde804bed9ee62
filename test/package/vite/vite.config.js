import advancedElement from 'advanced-element/vite';

export default { plugins: [advancedElement()] };
