// Kernels that users have registered with their own Jupyter start this file, so its path must not change.
import '../../kernel/main.js';
