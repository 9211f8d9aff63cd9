import Application from '@ember/application';
import Adapter from 'kindling/adapters/application';
import Serializer from 'kindling/serializers/application';
import Store from 'kindling/services/store';
import './mistakes.css';

class Mistakes extends Application {
  modules = {
    ...import.meta.glob(['./router.js', './*/**/*.{js,gjs}'], { eager: true }),
    './adapters/application': { default: Adapter },
    './serializers/application': { default: Serializer },
    './services/store': { default: Store },
  };
}

Mistakes.create({ modulePrefix: 'mistakes' });
