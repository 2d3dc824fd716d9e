// SPDX-License-Identifier: MIT
/*
 * For tests in a virtual machine only: the SPI controller, I2C adapter and GPIO header of a
 * Raspberry Pi, with their wires led to a program through /dev/glassd-rig.
 */
#include <linux/delay.h>
#include <linux/gpio/consumer.h>
#include <linux/gpio/driver.h>
#include <linux/gpio/machine.h>
#include <linux/i2c.h>
#include <linux/irq.h>
#include <linux/kfifo.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/platform_device.h>
#include <linux/poll.h>
#include <linux/spi/spi.h>
#include <linux/version.h>

#include "glassd_rig.h"

#define HEADER_LINES 54
#define SPI_SELECTS 4
#define EEPROM_ADDRESS 0x50

/* From Linux 6.17, setting a GPIO can fail. */
#if LINUX_VERSION_CODE >= KERNEL_VERSION(6, 17, 0)
typedef int set_result;
#else
typedef void set_result;
#endif

#if LINUX_VERSION_CODE < KERNEL_VERSION(6, 2, 0)
#define devm_spi_alloc_host devm_spi_alloc_master
#endif

/* A bus has one message under way at a time. */
struct question {
	u32 ticket; /* 0 once answered */
	int error;
};

static DEFINE_SPINLOCK(lock);
static DEFINE_MUTEX(spi_lock); /* the two SPI controllers take turns */
static DECLARE_WAIT_QUEUE_HEAD(readers);
static DECLARE_WAIT_QUEUE_HEAD(senders);
static u8 event_memory[8 << 20];
static struct kfifo events;
static bool listening, overflowed;
static u64 levels, driven, inputs;
static u32 last_ticket;
static struct question spi_question, i2c_question;
static u8 miso[64];
static struct gpio_chip *header;
static bool was_unplugged;

static bool pi5;
module_param(pi5, bool, 0644);
MODULE_PARM_DESC(pi5, "The header is a Pi 5's, whose writes are posted; plug it in anew");

static int i2c_status = -1;
module_param(i2c_status, int, 0644);
MODULE_PARM_DESC(i2c_status,
		 "What a read of one byte gives on I2C; if negative, nothing can be read");

static u8 eeprom[32];
module_param_array(eeprom, byte, NULL, 0644);
MODULE_PARM_DESC(eeprom, "What the EEPROM at 0x50 holds");

static int eeprom_address_bytes;
module_param(eeprom_address_bytes, int, 0644);
MODULE_PARM_DESC(eeprom_address_bytes, "The size of its addresses, or 0 if there is no EEPROM");

static int eeprom_calls;
module_param(eeprom_calls, int, 0644);
MODULE_PARM_DESC(eeprom_calls, "The transactions that it has had");

static int stall_line = -1;
module_param(stall_line, int, 0644);
MODULE_PARM_DESC(stall_line, "Whoever next lowers this line loses the processor for 20 ms");

/* Writes on their way to a Pi 5's pins. They arrive together, as late as PCIe's rules allow. */
static struct {
	u64 mask, to;
} posted[8];
static int posted_count;

/* The reader is not woken: running it between two strobes would hide a missing pause. */
static void record(struct rig_event event, const void *bytes)
{
	spin_lock(&lock);
	event.time = ktime_get_ns();
	event.levels = levels;
	event.driven = driven;
	if (kfifo_avail(&events) < sizeof(event) + event.length) {
		overflowed = true;
	} else if (listening) {
		kfifo_in(&events, (u8 *)&event, sizeof(event));
		kfifo_in(&events, (const u8 *)bytes, event.length);
	}
	spin_unlock(&lock);
}

/* Waiting for the answer lets BUSY rise before the sender looks, and lets a test fail it. */
static int ask(struct question *question, struct rig_event event, const void *bytes)
{
	spin_lock(&lock);
	event.ticket = question->ticket = ++last_ticket;
	question->error = 0;
	spin_unlock(&lock);

	record(event, bytes);
	wake_up(&readers);
	if (wait_event_killable(senders, !READ_ONCE(question->ticket) || !READ_ONCE(listening)))
		return -EINTR;
	return -question->error;
}

static void change_lines(u64 mask, u64 to, u64 drive, u64 release)
{
	spin_lock(&lock);
	levels = (levels & ~mask) | (to & mask);
	driven = (driven | drive) & ~release;
	spin_unlock(&lock);
	record((struct rig_event){ .kind = RIG_LINES }, NULL);
}

static void deliver_posted(void)
{
	int i;

	for (i = 0; i < posted_count; i++)
		change_lines(posted[i].mask, posted[i].to, 0, 0);
	posted_count = 0;
}

static void write_lines(u64 mask, u64 to)
{
	if (pi5) {
		posted[posted_count].mask = mask;
		posted[posted_count].to = to;
		if (++posted_count == ARRAY_SIZE(posted))
			deliver_posted();
		return;
	}
	change_lines(mask, to, 0, 0);
	if (stall_line >= 0 && (mask & ~to & BIT_ULL(stall_line))) {
		stall_line = -1;
		mdelay(20);
	}
}

static int header_get(struct gpio_chip *chip, unsigned int line)
{
	deliver_posted();
	return (driven & BIT_ULL(line) ? levels : inputs) >> line & 1;
}

static set_result header_set(struct gpio_chip *chip, unsigned int line, int level)
{
	write_lines(BIT_ULL(line), level ? ~0ULL : 0);
	return (set_result)0;
}

static set_result header_set_multiple(struct gpio_chip *chip, unsigned long *mask,
				      unsigned long *bits)
{
	write_lines(*mask, *bits);
	return (set_result)0;
}

static int header_output(struct gpio_chip *chip, unsigned int line, int level)
{
	deliver_posted();
	change_lines(BIT_ULL(line), level ? ~0ULL : 0, BIT_ULL(line), 0);
	return 0;
}

static void header_free(struct gpio_chip *chip, unsigned int line)
{
	deliver_posted();
	change_lines(0, 0, 0, BIT_ULL(line));
}

static int header_input(struct gpio_chip *chip, unsigned int line)
{
	header_free(chip, line);
	return 0;
}

static void header_irq_nothing(struct irq_data *data) {}

static int header_irq_set_type(struct irq_data *data, unsigned int type)
{
	return type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip header_irq_chip = {
	.name = "glassd-rig",
	.irq_mask = header_irq_nothing,
	.irq_unmask = header_irq_nothing,
	.irq_set_type = header_irq_set_type,
	.flags = IRQCHIP_IMMUTABLE,
	GPIOCHIP_IRQ_RESOURCE_HELPERS,
};

static void drive_input(unsigned int line, bool level)
{
	if (level == (inputs >> line & 1))
		return;
	inputs ^= BIT_ULL(line);
	if (header && gpiochip_line_is_irq(header, line))
		generic_handle_domain_irq_safe(header->irq.domain, line);
}

static void forget_header(void *kernel_select)
{
	gpiochip_free_own_desc(kernel_select);
	header = NULL;
	was_unplugged = true;
}

/* Unbinding this driver from its device unplugs the header. */
static int header_probe(struct platform_device *device)
{
	struct device *dev = &device->dev;
	struct gpio_chip *chip = devm_kzalloc(dev, sizeof(*chip), GFP_KERNEL);
	const char **names = devm_kcalloc(dev, HEADER_LINES, sizeof(*names), GFP_KERNEL);
	struct gpio_desc *select;
	int error, i;

	if (!chip || !names)
		return -ENOMEM;
	for (i = 0; i < HEADER_LINES; i++)
		names[i] = devm_kasprintf(dev, GFP_KERNEL, "PIN_%d", i);

	chip->label = pi5 ? "pinctrl-rp1" : "pinctrl-bcm2711";
	chip->parent = dev;
	chip->owner = THIS_MODULE;
	chip->base = -1;
	chip->ngpio = HEADER_LINES;
	/* Linux 6.1 crashes on adding named lines once a chip in use has been removed. */
	chip->names = was_unplugged ? NULL : names;
	chip->get = header_get;
	chip->set = header_set;
	chip->set_multiple = header_set_multiple;
	chip->direction_input = header_input;
	chip->direction_output = header_output;
	chip->free = header_free;
	chip->irq.handler = handle_simple_irq;
	gpio_irq_chip_set_chip(&chip->irq, &header_irq_chip);
	error = devm_gpiochip_add_data(dev, chip, NULL);
	if (error)
		return error;

	select =
		gpiochip_request_own_desc(chip, 8, "spi0 CS0", GPIO_LOOKUP_FLAGS_DEFAULT, GPIOD_IN);
	if (IS_ERR(select))
		return PTR_ERR(select);
	header = chip;
	return devm_add_action_or_reset(dev, forget_header, select);
}

static struct platform_driver header_driver = {
	.probe = header_probe,
	.driver.name = "glassd-rig-header",
};

static set_result other_set(struct gpio_chip *chip, unsigned int line, int level)
{
	return (set_result)0;
}

/* It takes number 0, where a careless program would look for the header. */
static struct gpio_chip other_chip = {
	.label = "other", .base = -1, .ngpio = 32, .set = other_set
};

static struct gpiod_lookup_table spi0_selects = {
	.dev_id = "spi0",
	.table = { GPIO_LOOKUP_IDX("other", 0, "cs", 0, GPIO_ACTIVE_LOW),
		   GPIO_LOOKUP_IDX("other", 1, "cs", 1, GPIO_ACTIVE_LOW),
		   GPIO_LOOKUP_IDX("other", 2, "cs", 2, GPIO_ACTIVE_LOW),
		   GPIO_LOOKUP_IDX("other", 3, "cs", 3, GPIO_ACTIVE_LOW),
		   {} },
};

/* For the kernel's own TFT driver, if a test binds it to select 2, "spi-landscape". */
static struct gpiod_lookup_table tft_lines = {
	.dev_id = "spi-landscape",
	.table = { GPIO_LOOKUP("pinctrl-bcm2711", 24, "dc", GPIO_ACTIVE_HIGH),
		   GPIO_LOOKUP("pinctrl-bcm2711", 25, "reset", GPIO_ACTIVE_HIGH),
		   {} },
};
static const struct property_entry landscape_properties[] = { PROPERTY_ENTRY_U32("rotation", 90),
							      {} };
static const struct software_node landscape = { .name = "landscape",
						.properties = landscape_properties };

static int spi_send(struct spi_controller *controller, struct spi_message *message)
{
	/* A GPIO select is active low whatever the mode says. */
	const u32 ignored = controller->use_gpio_descriptors ? SPI_CS_HIGH : 0;
	struct spi_transfer *part;
	size_t at = 0;

	/* The Pi 5's controller hears nothing of an empty message, nor of its mode. */
	if (controller->bus_num == 1 && !message->frame_length) {
		message->status = 0;
		spi_finalize_current_message(controller);
		return 0;
	}

	mutex_lock(&spi_lock);
	memset(miso, 0, sizeof(miso));
	record((struct rig_event){ .kind = RIG_SPI_BEGIN,
				   .target = (uintptr_t)message->spi->controller_data,
				   .mode = message->spi->mode & ~ignored },
	       NULL);
	list_for_each_entry(part, &message->transfers, transfer_list)
	{
		const bool last = list_is_last(&part->transfer_list, &message->transfers);

		record((struct rig_event){ .kind = RIG_SPI_BURST,
					   .clock = part->speed_hz,
					   .releases = part->cs_change != last,
					   .length = part->tx_buf ? part->len : 0 },
		       part->tx_buf);
		message->actual_length += part->len;
	}
	message->status = ask(&spi_question, (struct rig_event){ .kind = RIG_SPI_WAIT }, NULL);
	list_for_each_entry(part, &message->transfers, transfer_list)
	{
		if (part->rx_buf && at + part->len <= sizeof(miso))
			memcpy(part->rx_buf, miso + at, part->len);
		at += part->len;
	}
	record((struct rig_event){ .kind = RIG_SPI_END }, NULL);
	mutex_unlock(&spi_lock);
	spi_finalize_current_message(controller);
	return 0;
}

/* Bus 0 has GPIO selects, as a Pi has. Bus 1 has its own, and cannot leave them alone. */
static int add_spi(struct device *parent, int bus)
{
	struct spi_controller *controller = devm_spi_alloc_host(parent, 0);
	uintptr_t i;
	int error;

	if (!controller)
		return -ENOMEM;
	controller->bus_num = bus;
	controller->use_gpio_descriptors = bus == 0;
	controller->num_chipselect = SPI_SELECTS;
	controller->mode_bits = SPI_CPOL | SPI_CPHA | SPI_CS_HIGH | (bus == 0 ? SPI_NO_CS : 0);
	controller->bits_per_word_mask = SPI_BPW_MASK(8);
	controller->transfer_one_message = spi_send;
	error = devm_spi_register_controller(parent, controller);

	/* spidev binds to this name. The speed is the Pi's, far too high for any panel. */
	for (i = 0; i < SPI_SELECTS && !error; i++) {
		struct spi_board_info info = { .modalias = "dh2228fv",
					       .max_speed_hz = 125000000,
					       .chip_select = i,
					       .swnode = bus == 0 && i == 2 ? &landscape : NULL,
					       .controller_data = (void *)(10 * bus + i) };

		if (!spi_new_device(controller, &info))
			error = -ENODEV;
	}
	return error;
}

/* As a 24Cxx does, it stores what follows the address at a stop, and drops it at a start. */
static int eeprom_send(struct i2c_msg *messages, int count)
{
	static unsigned int at;
	struct i2c_msg *message;
	int i;

	eeprom_calls++;
	for (message = messages; message < messages + count; message++) {
		const bool stops = message == messages + count - 1;

		for (i = 0; i < message->len; i++) {
			u8 *cell = &eeprom[at % sizeof(eeprom)];

			at++;
			if (message->flags & I2C_M_RD)
				message->buf[i] = *cell;
			else if (i < eeprom_address_bytes)
				at = message->buf[i];
			else if (stops)
				*cell = message->buf[i];
		}
	}
	return count;
}

static int i2c_send(struct i2c_adapter *adapter, struct i2c_msg *messages, int count)
{
	struct rig_event event = { .kind = RIG_I2C,
				   .target = messages->addr,
				   .length = messages->len };

	if (messages->addr == EEPROM_ADDRESS)
		return eeprom_address_bytes ? eeprom_send(messages, count) : -EREMOTEIO;
	if (count == 1 && messages->flags & I2C_M_RD && messages->len == 1 && i2c_status >= 0) {
		messages->buf[0] = i2c_status;
		return 1;
	}
	if (count != 1 || messages->flags & I2C_M_RD)
		return -EOPNOTSUPP;
	return ask(&i2c_question, event, messages->buf) ?: 1;
}

static u32 i2c_functions(struct i2c_adapter *adapter)
{
	return I2C_FUNC_I2C | I2C_FUNC_SMBUS_QUICK;
}

static const struct i2c_algorithm i2c_algorithm = {
	.master_xfer = i2c_send,
	.functionality = i2c_functions,
};

static struct i2c_adapter adapter = { .name = "glassd-rig", .nr = 1, .algo = &i2c_algorithm };

static int rig_open(struct inode *inode, struct file *file)
{
	int error = 0;

	spin_lock(&lock);
	if (listening) {
		error = -EBUSY;
	} else {
		kfifo_reset(&events);
		overflowed = false;
		listening = true;
	}
	spin_unlock(&lock);
	return error;
}

static int rig_release(struct inode *inode, struct file *file)
{
	WRITE_ONCE(listening, false);
	inputs = 0;
	wake_up(&senders);
	return 0;
}

/* A stream that never blocks: it may end within an event, and gives 0 when it is empty. */
static ssize_t rig_read(struct file *file, char __user *to, size_t size, loff_t *position)
{
	unsigned int copied;

	if (overflowed)
		return -EOVERFLOW;
	return kfifo_to_user(&events, to, size, &copied) ?: (ssize_t)copied;
}

static void answer(struct question *question, const struct rig_order *order)
{
	spin_lock(&lock);
	if (question->ticket == order->target)
		*question = (struct question){ .error = order->value };
	spin_unlock(&lock);
	wake_up(&senders);
}

static ssize_t rig_write(struct file *file, const char __user *from, size_t size, loff_t *position)
{
	struct rig_order order;

	if (size != sizeof(order) || copy_from_user(&order, from, size))
		return -EINVAL;
	if (order.kind == RIG_ANSWER) {
		answer(&spi_question, &order);
		answer(&i2c_question, &order);
	} else if (order.kind == RIG_MISO && order.target < sizeof(miso)) {
		miso[order.target] = order.value;
	} else if (order.target < HEADER_LINES) {
		drive_input(order.target, order.value);
	} else {
		return -EINVAL;
	}
	return size;
}

static __poll_t rig_poll(struct file *file, poll_table *table)
{
	poll_wait(file, &readers, table);
	return kfifo_is_empty(&events) ? 0 : EPOLLIN;
}

static const struct file_operations rig_operations = {
	.owner = THIS_MODULE,
	.open = rig_open,
	.release = rig_release,
	.read = rig_read,
	.write = rig_write,
	.poll = rig_poll,
};

static struct miscdevice rig_device = {
	.minor = MISC_DYNAMIC_MINOR,
	.name = "glassd-rig",
	.fops = &rig_operations,
};

/* Nothing is ever undone: the module lasts as long as the machine, failure or not. */
static int __init rig_init(void)
{
	struct platform_device *board = platform_device_register_simple("glassd-rig", -1, NULL, 0);

	gpiod_add_lookup_table(&spi0_selects);
	gpiod_add_lookup_table(&tft_lines);
	WARN_ON(IS_ERR(board) || kfifo_init(&events, event_memory, sizeof(event_memory)) ||
		gpiochip_add_data(&other_chip, NULL) || platform_driver_register(&header_driver) ||
		IS_ERR(platform_device_register_simple("glassd-rig-header", -1, NULL, 0)) ||
		add_spi(&board->dev, 0) || add_spi(&board->dev, 1) ||
		i2c_add_numbered_adapter(&adapter) || misc_register(&rig_device));
	return 0;
}
module_init(rig_init);

MODULE_DESCRIPTION("Virtual buses for glassd's tests");
MODULE_LICENSE("Dual MIT/GPL");
