import { answerQuestions } from '../platform/threads.js';
import { storeMonth } from './store-month.js';

// A worker thread. It answers each order with its outcome.
answerQuestions(storeMonth);
