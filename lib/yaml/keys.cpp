// SPDX-License-Identifier: MIT
#include "yaml/keys.h"

namespace glassd::conf {

std::vector<std::string_view> printed::names() const
{
	std::vector<std::string_view> all;

	all.reserve(items.size());
	for (const printed &item : items)
		all.push_back(item.key);
	return all;
}

void keys::read(const field &section, const declaration &declare)
{
	section.check_keys(print(declare).names());
	declare(keys(section));
}

printed keys::print(const declaration &declare)
{
	printed map;
	keys printer{ field() };

	map.kind = printed::shape::map;
	printer.out_ = &map;
	declare(printer);
	return map;
}

keys keys::only_if(bool applies, const std::string &subject) const
{
	keys fewer = *this;

	fewer.shown_ = shown_ && applies;
	if (!applies && subject_.empty())
		fewer.subject_ = subject;
	return fewer;
}

field keys::key(std::string_view name, printed value) const
{
	if (out_)
		out_->items.emplace_back(shown_ ? std::move(value) : printed()).key = name;
	if (!subject_.empty())
		whole.forbid({ name }, subject_);
	return whole[name];
}

void keys::section(std::string_view name, const declaration &declare) const
{
	const field given = key(name, out_ && shown_ ? print(declare) : printed());

	if (reading() && subject_.empty())
		read(given, declare);
}

} // namespace glassd::conf
