// The layout of fmi2CallbackFunctions.
typedef struct {
	void (*logger)(void *environment, const char *instance, int status, const char *category, const char *format, ...);
	void *allocateMemory, *freeMemory, *stepFinished, *environment;
} Callbacks;

static inline void callLogger(Callbacks c, const char *instance, int status, const char *category, const char *format) {
	if (c.logger) c.logger(c.environment, instance, status, category, format);
}
